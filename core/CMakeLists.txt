file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
# The files with inner loops. They are named as sources, so CMake stops if one has been moved.
set(hot_sources
  src/dsp/convolver.cpp
  src/dsp/filter.cpp
  src/dsp/filter_bank.cpp
  src/dsp/limiter.cpp
  src/dsp/loudness.cpp
  src/dsp/odd_fft.cpp
  src/dsp/resampler.cpp
  src/dsp/reverb.cpp
  src/dsp/sinc.cpp
  src/stages/delay.cpp
  src/stages/linear_processor.cpp
  src/stages/quadrature_network.cpp
  src/engine/engine.cpp
  src/engine/segment.cpp
  src/engine/loaded_plan.cpp
  src/binaural/fold.cpp
  src/analysis/heard_sound.cpp
  src/analysis/precedence.cpp
  src/math/matrix.cpp
  src/math/descent.cpp
  src/codecs/ambisonic/energy_figures.cpp
  src/codecs/ambisonic/energy_optimiser.cpp
  src/codecs/ambisonic/higher_order_optimiser.cpp
  src/codecs/surround/detector.cpp
  src/codecs/surround/matrix.cpp
  src/codecs/surround/processor.cpp
  src/codecs/upmix/band_steerer.cpp)
set(pffft "${SWEETSPOT_PFFFT_DIR}/pffft.c")

add_library(sweetspot STATIC ${sources} ${hot_sources} "${pffft}")
add_library(Sweetspot::sweetspot ALIAS sweetspot)
target_compile_features(sweetspot PUBLIC cxx_std_20)
target_compile_options(sweetspot PRIVATE
  "$<$<COMPILE_LANGUAGE:CXX>:-Wall;-Wextra;-Wshadow;-Wno-missing-field-initializers>")
target_include_directories(sweetspot
  PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:include>"
  PRIVATE src)
target_include_directories(sweetspot SYSTEM PRIVATE "${SWEETSPOT_EIGEN_DIR}" "${SWEETSPOT_PFFFT_DIR}"
  "${SWEETSPOT_JSON_INCLUDE}")
sweetspot_precompile(sweetspot)

if(EMSCRIPTEN)
  # A widget downloads all of this, so only the inner loops are built for speed.
  target_compile_options(sweetspot PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:-Oz>")
  # Clang refuses a header that was precompiled at another level.
  set_source_files_properties(${hot_sources} PROPERTIES COMPILE_OPTIONS -O3 SKIP_PRECOMPILE_HEADERS ON)
  # PFFFT has no WebAssembly back end; Emscripten translates its SSE one.
  set_source_files_properties("${pffft}" PROPERTIES COMPILE_OPTIONS "-msse;-D__x86_64__=1")
else()
  # Without this, four square roots cannot become one instruction.
  target_compile_options(sweetspot PRIVATE -fno-math-errno)
  set_target_properties(sweetspot PROPERTIES POSITION_INDEPENDENT_CODE ON)
  install(TARGETS sweetspot EXPORT Sweetspot)
  install(DIRECTORY include/ TYPE INCLUDE)
  install(FILES "${PROJECT_SOURCE_DIR}/web/assets/kemar.hrtf" DESTINATION share/sweetspot)
  install(EXPORT Sweetspot NAMESPACE Sweetspot:: FILE SweetspotConfig.cmake
    DESTINATION lib/cmake/Sweetspot)
  include(CMakePackageConfigHelpers)
  write_basic_package_version_file(SweetspotConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
  install(FILES "${CMAKE_CURRENT_BINARY_DIR}/SweetspotConfigVersion.cmake"
    DESTINATION lib/cmake/Sweetspot)
endif()
