# The LADSPA plug-in. It sees only the core's public headers.
set(head "${PROJECT_SOURCE_DIR}/web/assets/kemar.hrtf")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${head}")
file(READ "${head}" head_bytes HEX)
string(REGEX REPLACE "(..)" "0x\\1," head_bytes "${head_bytes}")
file(CONFIGURE OUTPUT kemar_bytes.inc CONTENT "${head_bytes}")

add_library(sweetspot_ladspa_code OBJECT plugin.cpp scene_folder.cpp)
target_link_libraries(sweetspot_ladspa_code PUBLIC sweetspot)
target_compile_options(sweetspot_ladspa_code PRIVATE
  -Wall -Wextra -Wshadow -Wno-missing-field-initializers)
target_include_directories(sweetspot_ladspa_code SYSTEM
  PUBLIC "${SWEETSPOT_LADSPA_DIR}" PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
set_target_properties(sweetspot_ladspa_code PROPERTIES POSITION_INDEPENDENT_CODE ON)

add_library(sweetspot_ladspa MODULE EXCLUDE_FROM_ALL)
target_link_libraries(sweetspot_ladspa PRIVATE sweetspot_ladspa_code)
set_target_properties(sweetspot_ladspa PROPERTIES OUTPUT_NAME sweetspot PREFIX "")
if(NOT APPLE)
  # A host has its own copies of PFFFT and the like, which must not be mixed up with ours.
  target_link_options(sweetspot_ladspa PRIVATE LINKER:--exclude-libs,ALL)
endif()
