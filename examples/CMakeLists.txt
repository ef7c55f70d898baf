cmake_minimum_required(VERSION 3.18)
project(TraglastExamples LANGUAGES C CXX)

if(NOT TARGET Traglast::traglast)
  find_package(Traglast REQUIRED)
endif()
enable_testing()

add_executable(step_wall step_wall/step_wall.cc)
target_link_libraries(step_wall PRIVATE Traglast::traglast)
configure_file(step_wall/step_wall.prm step_wall.prm COPYONLY)
add_test(NAME step_wall COMMAND step_wall)

add_library(von_mises MODULE von_mises/von_mises.cc)
target_link_libraries(von_mises PRIVATE Traglast::traglast)
set_target_properties(von_mises PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
configure_file(von_mises/steel_plate.prm steel_plate.prm COPYONLY)
add_test(NAME von_mises COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:Traglast::program>
  -P ${CMAKE_CURRENT_SOURCE_DIR}/von_mises/check.cmake)
