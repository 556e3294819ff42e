# The scripts are modules, so that each names what it uses. A page that opens from a file cannot
# import, so they are joined in this order without their imports and exports.
set(scripts dom format figures palette table
            charts/axes charts/save charts/line_chart charts/interval_chart charts/histogram
            replay/layout replay/labels replay/playback replay/picture replay/offers replay/panel
            replay/player replay/replay
            runs sweep scale ensemble provenance main)
list(TRANSFORM scripts REPLACE ".+" "page/\\0.js")
set(SCRIPT "")
foreach(file IN LISTS scripts)
  file(READ ${file} text)
  string(REGEX REPLACE "\nimport {[^}]*} from '[^']*';" "" text "${text}")
  string(REPLACE "\nexport " "\n" text "${text}")
  string(APPEND SCRIPT "${text}")
endforeach()
file(READ page/style.css STYLE)
file(READ page/page.html PAGE)
string(CONFIGURE "${PAGE}" PAGE @ONLY)
configure_file(page_template.cpp.in page_template.cpp @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
             ${scripts} page/style.css page/page.html)

set(template ${CMAKE_CURRENT_BINARY_DIR}/page_template.cpp)
set_source_files_properties(${template} TARGET_DIRECTORY dvbench_output
                            PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
target_sources(dvbench_output PRIVATE
  ${template}
  html_writer.cpp
  replay.cpp
  result_shape.cpp
  sweep_digest.cpp
  tracks.cpp)
