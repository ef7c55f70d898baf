find_package(GTest REQUIRED)
find_program(PYTHON_PROGRAM python3 REQUIRED)
include(GoogleTest)

function(traglast_add_test_target name)
  traglast_configure(${name})
  target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(${name} PRIVATE PROJECT_ROOT="${PROJECT_SOURCE_DIR}" PYTHON_PROGRAM="${PYTHON_PROGRAM}"
    BUILD_ROOT="${PROJECT_BINARY_DIR}")
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE traglast_library GTest::gmock GTest::gtest)
endfunction()

add_library(test_support OBJECT support/models.cc support/runs.cc)
traglast_add_test_target(test_support)

add_library(test_plugin MODULE ${PROJECT_SOURCE_DIR}/examples/von_mises/von_mises.cc)
traglast_add_test_target(test_plugin)

# The first suite also runs against deal.II's debug library.
set(deal_ii_tests_folders materials load_path library)
set(analysis_tests_folders conic model bounds space program)
foreach(suite deal_ii_tests analysis_tests)
  list(TRANSFORM ${suite}_folders APPEND "/*.cc" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  add_executable(${suite} ${sources})
  traglast_add_test_target(${suite})
  target_link_libraries(${suite} PRIVATE test_support GTest::gtest_main)
  gtest_discover_tests(${suite} NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 600)
endforeach()
add_dependencies(analysis_tests traglast test_plugin)
