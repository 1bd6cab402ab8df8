add_compile_options(
  -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2
  -Wcast-qual -Wundef -Wvla $<$<BOOL:${WARDROP_STRICT}>:-Werror>)

add_library(frankwolfe
  frankwolfe/active_set.c
  frankwolfe/atom.c
  frankwolfe/conjugate_steps.c
  frankwolfe/line.c
  frankwolfe/line_search.c
  frankwolfe/plugins.c
  frankwolfe/settings.c
  frankwolfe/solver.c
  frankwolfe/status.c
  frankwolfe/step_rules.c
  frankwolfe/vector.c
  frankwolfe/vertex_steps.c)
target_include_directories(frankwolfe PUBLIC include)
target_link_libraries(frankwolfe PUBLIC m)

add_library(wardrop
  base/buckets.c
  base/hash_index.c
  base/log.c
  base/memory.c
  base/parallel.c
  base/version.c
  text/json.c
  text/number.c
  text/output.c
  text/output_check.c
  text/source.c
  model/delay.c
  model/demand.c
  model/ids.c
  model/network.c
  model/provenance.c
  formats/tntp.c
  formats/tntp_flows.c
  formats/tntp_header.c
  formats/tntp_network.c
  formats/tntp_nodes.c
  formats/tntp_table.c
  formats/tntp_trips.c
  paths/contraction.c
  paths/dissection.c
  paths/graph.c
  paths/hierarchy.c
  paths/igraph_oracle.c
  paths/lanes_avx2.c
  paths/lanes_portable.c
  paths/metric.c
  paths/oracle.c
  paths/reach.c
  paths/ties.c
  assign/assign.c
  assign/block_pairwise.c
  assign/bush.c
  assign/correction.c
  assign/joint_step.c
  assign/open_bush.c
  assign/pair_search.c
  assign/pairs.c
  assign/plugins.c
  assign/problem.c
  assign/result.c
  assign/router.c
  assign/settings.c
  assign/trip_table.c
  assign/verify.c
  report/summary_json.c
  report/tables.c
  report/write.c)
target_include_directories(wardrop PUBLIC include PRIVATE .)
target_include_directories(wardrop SYSTEM PRIVATE ${METIS_INCLUDE_DIR})
target_compile_definitions(wardrop PRIVATE WD_VERSION="${PROJECT_VERSION}")
target_link_libraries(wardrop
  PRIVATE frankwolfe OpenMP::OpenMP_C PkgConfig::IGRAPH PkgConfig::NETTLE ${METIS_LIBRARY})

# What any of our programs needs: arguments, help, progress and signals.
add_library(cli STATIC
  cli/arguments.c
  cli/clash.c
  cli/help.c
  cli/interrupt.c
  cli/message.c
  cli/program.c
  cli/progress.c
  cli/suggest.c)
target_include_directories(cli PUBLIC .)
target_link_libraries(cli PRIVATE m)

add_executable(wardrop_program
  cli/wardrop/assign.c
  cli/wardrop/job.c
  cli/wardrop/main.c
  cli/wardrop/options.c
  cli/wardrop/summary.c
  cli/wardrop/verify.c)
target_link_libraries(wardrop_program PRIVATE cli wardrop)
set_target_properties(wardrop_program PROPERTIES
  OUTPUT_NAME wardrop RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
