# Joins the page's sources into one template, and writes that as C: cmake -DOUTPUT=file -P embed.cmake
#
# The modules become one script without their import lines, so a name may be declared only once in
# all of them. Each comes after those that it uses as it loads.
set(modules dom format files geometry layers bands map gestures legend link_table charts accounts
  responses induced panels groups counts run sensitivity search estimation optimisation comparison
  baseline main)

set(script "")
foreach(module IN LISTS modules)
  file(READ ${CMAKE_CURRENT_LIST_DIR}/${module}.js text)
  string(REGEX REPLACE "\nimport {[^}]*} from [^\n]*" "" text "${text}")
  string(REPLACE "\nexport " "\n" text "${text}")
  string(APPEND script "${text}")
endforeach()

file(READ ${CMAKE_CURRENT_LIST_DIR}/page.css style)
file(READ ${CMAKE_CURRENT_LIST_DIR}/page.html page)
string(REPLACE "<!-- style -->" "<style>\n${style}</style>" page "${page}")
string(REPLACE "<!-- script -->" "<script type=\"module\">\n${script}</script>" page "${page}")

string(HEX "${page}" digits)
string(REGEX REPLACE "(..)" "0x\\1," bytes "${digits}")
string(REGEX REPLACE "(0x0a,)" "\\1\n" bytes "${bytes}")
file(WRITE ${OUTPUT} "#include \"page/page.h\"\n\nconst unsigned char WD_PAGE_TEMPLATE[] = {\n${bytes}0};\n")
