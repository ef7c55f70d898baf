# A user's project that takes Traglast from a git repository.
cmake_minimum_required(VERSION 3.18)
project(FetchedTraglast LANGUAGES C CXX)

include(FetchContent)
FetchContent_Declare(Traglast GIT_REPOSITORY ${REPOSITORY} GIT_TAG ${COMMIT})
FetchContent_MakeAvailable(Traglast)

add_executable(own_triangulation ${traglast_SOURCE_DIR}/examples/own_triangulation/own_triangulation.cc)
target_link_libraries(own_triangulation PRIVATE Traglast::traglast)
