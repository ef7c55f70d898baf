include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# Only these headers are the library's interface. The others may change with any release.
install(DIRECTORY materials/include/traglast TYPE INCLUDE)
install(FILES plugin/include/traglast/wall.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/traglast)

file(RELATIVE_PATH library_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(traglast PROPERTIES INSTALL_RPATH "$ORIGIN/${library_from_program}")
install(TARGETS traglast EXPORT TraglastTargets)
install(TARGETS traglast_library EXPORT TraglastTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(PROGRAMS tools/check_stress_field TYPE BIN RENAME traglast-check-stress-field)
install(DIRECTORY parameter_files examples DESTINATION ${CMAKE_INSTALL_DATADIR}/traglast)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/traglast)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/traglast)

set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/Traglast)
install(EXPORT TraglastTargets NAMESPACE Traglast:: DESTINATION ${package_directory})
configure_file(cmake/TraglastConfig.cmake.in TraglastConfig.cmake @ONLY)
write_basic_package_version_file(TraglastConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/TraglastConfig.cmake ${PROJECT_BINARY_DIR}/TraglastConfigVersion.cmake
  DESTINATION ${package_directory})

if(is_top_level)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Traglast developers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS libopenblas0-pthread)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libdeal.ii-dev, python3")
  include(CPack)
endif()
