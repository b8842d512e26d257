cmake_minimum_required(VERSION 3.21)
project(Sweetspot VERSION 0.1.0 LANGUAGES C CXX)

option(SWEETSPOT_TESTS "Build the core's tests (needs Catch2 3)" OFF)
option(SWEETSPOT_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

if(SWEETSPOT_SANITIZE)
  add_compile_options(-Og -g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
elseif(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

if(EMSCRIPTEN)
  add_compile_options(-msimd128 -fwasm-exceptions)
  add_link_options(-msimd128 -fwasm-exceptions)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Precompile.cmake)
add_subdirectory(core)

if(EMSCRIPTEN)
  add_subdirectory(wasm)
  return()
endif()

find_path(SWEETSPOT_LADSPA_DIR ladspa.h)
if(SWEETSPOT_LADSPA_DIR AND PROJECT_IS_TOP_LEVEL)
  add_subdirectory(ladspa)
endif()
if(SWEETSPOT_TESTS)
  enable_testing()
  add_subdirectory(tests/core)
endif()
