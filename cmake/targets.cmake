set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_link_options(LINKER:--as-needed)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# GNU ld takes twenty times as long as gold or mold over deal.II's libraries. A linker that the user names is kept.
include(CheckLinkerFlag)
if(NOT "${CMAKE_CXX_FLAGS} ${CMAKE_EXE_LINKER_FLAGS} ${CMAKE_SHARED_LINKER_FLAGS}" MATCHES "-fuse-ld=" AND NOT CMAKE_LINKER_TYPE)
  foreach(linker gold mold)
    check_linker_flag(CXX -fuse-ld=${linker} TRAGLAST_HAS_${linker})
    if(TRAGLAST_HAS_${linker})
      add_link_options(-fuse-ld=${linker})
      break()
    endif()
  endforeach()
endif()

if(CMAKE_BUILD_TYPE STREQUAL "Debug" AND DEAL_II_BUILD_TYPE MATCHES "Debug")
  set(deal_ii_build DEBUG)
else()
  set(deal_ii_build RELEASE)
endif()
# From 9.5 on, one target brings deal.II's libraries, search paths and definitions. Before, variables list them.
if(DEAL_II_VERSION VERSION_LESS 9.5)
  set(deal_ii_target "")
  set(deal_ii_libraries ${DEAL_II_LIBRARIES_${deal_ii_build}})
  set(deal_ii_includes ${DEAL_II_INCLUDE_DIRS})
  set(deal_ii_definitions ${DEAL_II_USER_DEFINITIONS} ${DEAL_II_USER_DEFINITIONS_${deal_ii_build}})
else()
  set(deal_ii_target ${DEAL_II_TARGET_${deal_ii_build}})
  set(deal_ii_libraries ${deal_ii_target})
  set(deal_ii_includes "")
  set(deal_ii_definitions "")
endif()

# Warnings, search paths and optimisation, the same for all targets so that they can share a precompiled header.
# deal_ii_setup_target is not used: its -g and -funroll-all-loops double the time of a build.
function(traglast_configure target)
  target_include_directories(${target} PRIVATE
    ${PROJECT_SOURCE_DIR}/materials/include ${PROJECT_SOURCE_DIR}/plugin/include)
  target_include_directories(${target} SYSTEM PRIVATE
    ${deal_ii_includes} ${CHOLMOD_INCLUDE_DIR} ${GMSH_INCLUDE_DIR} ${ZIP_INCLUDE_DIR} ${PUGIXML_INCLUDE_DIR}
    ${CLP_INCLUDE_DIR} ${METIS_INCLUDE_DIR} ${MUMPS_INCLUDE_DIR} ${ZLIB_INCLUDE_DIRS} ${ICU_INCLUDE_DIRS}
    ${MAGIC_INCLUDE_DIR})
  target_compile_definitions(${target} PRIVATE TRAGLAST_VERSION="${PROJECT_VERSION}" ${deal_ii_definitions})
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-psabi -fPIC -fno-math-errno -fopenmp-simd
    -fno-semantic-interposition $<$<CONFIG:Debug>:-Og> $<$<NOT:$<CONFIG:Debug>>:-O2> ${TRAGLAST_OPTIMISATION}
    $<$<BOOL:${TRAGLAST_WERROR}>:-Werror>)
  target_link_libraries(${target} PRIVATE ${deal_ii_target} fmt::fmt nlohmann_json::nlohmann_json TBB::tbb Threads::Threads)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${TRAGLAST_UNITY} UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# A part of the library. Those with DEAL_II share the precompiled header of the first.
function(traglast_add_part name)
  cmake_parse_arguments(PART "DEAL_II" "" "SOURCES" ${ARGN})
  add_library(traglast_part_${name} OBJECT ${PART_SOURCES})
  traglast_configure(traglast_part_${name})
  set_property(GLOBAL APPEND PROPERTY traglast_objects $<TARGET_OBJECTS:traglast_part_${name}>)
  if(PART_DEAL_II AND name STREQUAL "materials")
    target_precompile_headers(traglast_part_${name} PRIVATE <deal.II/base/parameter_handler.h> <deal.II/base/symmetric_tensor.h>
      <boost/algorithm/string.hpp> <fmt/format.h> <filesystem> <optional>)
  elseif(PART_DEAL_II)
    target_precompile_headers(traglast_part_${name} REUSE_FROM traglast_part_materials)
  endif()
endfunction()
