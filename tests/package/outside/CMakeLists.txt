# A project of somebody else's, which builds the manual's examples against an installation.
cmake_minimum_required(VERSION 3.21)
project(Outside LANGUAGES C)
set(examples ../../../docs/examples)

find_package(frankwolfe 1.0 REQUIRED)
add_executable(budget ${examples}/budget.c)
target_link_libraries(budget PRIVATE frankwolfe::frankwolfe m)

if(NOT FRANKWOLFE_ONLY)
  find_package(wardrop 1.0 REQUIRED)
  add_executable(demand_loop ${examples}/demand_loop.c)
  target_link_libraries(demand_loop PRIVATE wardrop::wardrop)
endif()
