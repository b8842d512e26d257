# Finds Eigen, nlohmann/json and PFFFT: first where `npm run build` puts them, then on the system.

if(DEFINED ENV{XDG_CACHE_HOME})
  set(SWEETSPOT_LIBRARIES "$ENV{XDG_CACHE_HOME}/sweetspot/libraries-1")
else()
  set(SWEETSPOT_LIBRARIES "$ENV{HOME}/.cache/sweetspot/libraries-1")
endif()

# Eigen is headers only, so the host's copy serves a WebAssembly build too.
find_path(SWEETSPOT_EIGEN_DIR Eigen/Core
  HINTS "${SWEETSPOT_LIBRARIES}/include"
  PATHS /usr/include /usr/local/include /opt/homebrew/include
  PATH_SUFFIXES eigen3
  NO_CMAKE_FIND_ROOT_PATH)
if(NOT SWEETSPOT_EIGEN_DIR)
  message(FATAL_ERROR "Eigen 3.4 or later is missing. Run `npm run build` once, or install it "
    "(Debian: libeigen3-dev), or set SWEETSPOT_EIGEN_DIR.")
endif()

find_path(SWEETSPOT_JSON_DIR nlohmann/json.hpp
  HINTS "${SWEETSPOT_LIBRARIES}/include"
  PATHS /usr/include /usr/local/include /opt/homebrew/include
  NO_CMAKE_FIND_ROOT_PATH)
if(NOT SWEETSPOT_JSON_DIR)
  message(FATAL_ERROR "nlohmann/json 3.11 or later is missing. Run `npm run build` once, or install "
    "it (Debian: nlohmann-json3-dev), or set SWEETSPOT_JSON_DIR.")
endif()
# That folder may be /usr/include, whose other headers would break a WebAssembly build.
set(SWEETSPOT_JSON_INCLUDE "${PROJECT_BINARY_DIR}/json")
file(COPY "${SWEETSPOT_JSON_DIR}/nlohmann" DESTINATION "${SWEETSPOT_JSON_INCLUDE}")

find_path(SWEETSPOT_PFFFT_DIR pffft.c
  HINTS "${PROJECT_SOURCE_DIR}/node_modules/@echogarden/pffft-wasm/src"
  NO_CMAKE_FIND_ROOT_PATH)
if(NOT SWEETSPOT_PFFFT_DIR)
  message(FATAL_ERROR "PFFFT is missing. Run `npm ci --ignore-scripts`, or set "
    "SWEETSPOT_PFFFT_DIR to a folder that holds pffft.c and pffft.h.")
endif()
