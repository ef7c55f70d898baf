find_package(GTest REQUIRED)
find_program(PYTHON_PROGRAM python3 HINTS /usr/bin REQUIRED)
find_program(MPI_LAUNCHER mpirun REQUIRED)
find_program(BROWSER NAMES chromium chromium-browser REQUIRED)
include(GoogleTest)

function(traglast_add_test_target name)
  traglast_configure(${name})
  target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(${name} PRIVATE PROJECT_ROOT="${PROJECT_SOURCE_DIR}" PYTHON_PROGRAM="${PYTHON_PROGRAM}"
    BUILD_ROOT="${PROJECT_BINARY_DIR}" MPI_LAUNCHER="${MPI_LAUNCHER}" BROWSER="${BROWSER}"
    IS_SLOW_SUITE=$<STREQUAL:${name},slow_tests>)
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE traglast_library GTest::gmock GTest::gtest ZLIB::ZLIB)
endfunction()

add_library(test_support OBJECT support/code_checks.cc support/geometry_files.cc support/members.cc support/models.cc
  support/random_details.cc support/runs.cc support/safety.cc)
traglast_add_test_target(test_support)

add_library(test_plugin MODULE ${PROJECT_SOURCE_DIR}/examples/von_mises/von_mises.cc)
traglast_add_test_target(test_plugin)

add_executable(tutorial ${PROJECT_SOURCE_DIR}/examples/step_wall/step_wall.cc)
traglast_add_test_target(tutorial)

# The first suite also runs against deal.II's debug library.
set(deal_ii_tests_folders materials load_path library)
set(analysis_tests_folders conic mesh bounds syntax input output report)
set(study_tests_folders parallel truss strut_and_tie truss_finder codes code_check detailing members analysis studies app release safety)
# Loading deal.II takes longer than these tests do, so each group runs in one process.
set(deal_ii_tests_groups OwnTriangulation OwnPath OwnParameters LoadPath TensionChord CrackedMembrane Flow Response)
set(analysis_tests_groups Bends AnchorPlates UniformPanel SmallLoads ConicSolver DxfDrawing GmshMesh Notation Reading
  Folds FirstMesh TypedInput Schedule Progress)
set(study_tests_groups GivenLoad Service CodeBond CodeRows StringerBeam Beam DrawnTruss Jensen BreensNotes
  SilentInput Tractions SlenderWall SurfaceWidth AsTyped CodeFormulas CodeCombinations CodeInput CodeRules ByHand
  Detailing ConcreteJoint Ground Restraint Screening)
foreach(suite deal_ii_tests analysis_tests study_tests)
  list(TRANSFORM ${suite}_folders APPEND "/*.cc" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  add_executable(${suite} ${sources})
  traglast_add_test_target(${suite})
  target_link_libraries(${suite} PRIVATE test_support GTest::gtest_main)
  set(filter -SeveralRanks.*)
  foreach(group ${${suite}_groups})
    add_test(NAME ${group}.All COMMAND ${suite} --gtest_filter=${group}.*)
    set_tests_properties(${group}.All PROPERTIES TIMEOUT 600 FAIL_REGULAR_EXPRESSION "Running 0 tests")
    string(APPEND filter :${group}.*)
  endforeach()
  gtest_discover_tests(${suite} TEST_FILTER ${filter} NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 600)
endforeach()
# Ranks that share their cores with other work wait for each other a whole time slice at each message, and the launcher
# kills them if they take long to end.
gtest_discover_tests(study_tests TEST_FILTER SeveralRanks.* NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60
  PROPERTIES TIMEOUT 600 RUN_SERIAL TRUE)
# One of those tests starts it.
add_executable(rank_tests on_ranks/own_path.cc on_ranks/patches.cc)
traglast_add_test_target(rank_tests)
target_link_libraries(rank_tests PRIVATE test_support)
target_link_libraries(analysis_tests PRIVATE ${GMSH_LIBRARY})
target_link_libraries(study_tests PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(analysis_tests traglast test_plugin)
add_dependencies(study_tests traglast rank_tests tutorial)

if(has_python)
  foreach(name Analysis Interruption Ranks)
    add_test(NAME Python.${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/python/test_module.py ${name})
    set_tests_properties(Python.${name} PROPERTIES TIMEOUT 600 ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
  endforeach()
endif()

add_test(NAME Parts.AnIncludeFromALaterOneIsRefused COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/plugin
  "-DPARTS=materials;mesh;model" -P ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
set_tests_properties(Parts.AnIncludeFromALaterOneIsRefused PROPERTIES
  PASS_REGULAR_EXPRESSION "part[ \n]+'mesh'[ \n]+may[ \n]+not[ \n]+include[ \n]+'model'")

add_executable(programme_benchmark EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/benchmarks/programmes.cc)
traglast_add_test_target(programme_benchmark)
add_library(mpi_counts MODULE EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/benchmarks/mpi_counts.cc)
traglast_configure(mpi_counts)
target_compile_definitions(mpi_counts PRIVATE OMPI_SKIP_MPICXX)

add_executable(slow_tests EXCLUDE_FROM_ALL slow/grids.cc slow/details.cc slow/ranks.cc
  slow/shipped_paths.cc bounds/random_walls.cc)
traglast_add_test_target(slow_tests)
add_dependencies(slow_tests traglast)
target_link_libraries(slow_tests PRIVATE test_support GTest::gtest_main)
