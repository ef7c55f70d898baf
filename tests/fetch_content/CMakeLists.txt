# A user's project that builds Traglast as a part of itself.
cmake_minimum_required(VERSION 3.18)
project(FetchedTraglast LANGUAGES C CXX)

include(FetchContent)
FetchContent_Declare(Traglast SOURCE_DIR ${CMAKE_CURRENT_SOURCE_DIR}/../..)
FetchContent_MakeAvailable(Traglast)

add_executable(step_wall ${traglast_SOURCE_DIR}/examples/step_wall/step_wall.cc)
target_link_libraries(step_wall PRIVATE Traglast::traglast)
