# The bindings see only the core's public headers, since that is all that its target offers.
add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers)

# One build serves the page, its worker, the worklet and Node.
add_link_options(
  -lembind --no-entry -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web -sALLOW_MEMORY_GROWTH
  -sSTACK_SIZE=1MB -sFILESYSTEM=0 -sINCOMING_MODULE_JS_API=instantiateWasm,wasmBinary,locateFile
  -Wno-version-check)
# For pages whose policy forbids eval.
set(no_eval -sDYNAMIC_EXECUTION=0 -sEMBIND_AOT)

function(add_module name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE sweetspot)
  set_target_properties(${name} PROPERTIES SUFFIX .mjs)
endfunction()

set(core_sources playing.cpp realtime.cpp)
set(tools_sources tools.cpp)

add_module(core ${core_sources})
target_compile_options(core PRIVATE -Oz)
target_link_options(core PRIVATE ${no_eval} -sINITIAL_MEMORY=8MB -sEXPORTED_RUNTIME_METHODS=HEAPF32)

add_module(tools ${tools_sources})
target_compile_options(tools PRIVATE -Oz)
target_link_options(tools PRIVATE ${no_eval} -sINITIAL_MEMORY=4MB -sEXPORTED_RUNTIME_METHODS=HEAPF32)

# It never ships, so no time goes on optimising it.
add_module(generator generator.cpp ${core_sources} ${tools_sources})
target_compile_options(generator PRIVATE -O0)
target_link_options(generator PRIVATE -O1)
set_source_files_properties(${core_sources} ${tools_sources} PROPERTIES COMPILE_DEFINITIONS
  "$<$<STREQUAL:$<TARGET_PROPERTY:NAME>,generator>:SWEETSPOT_DECLARE>")
