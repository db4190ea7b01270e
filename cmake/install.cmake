# SPDX-License-Identifier: GPL-2.0-or-later
include(CMakePackageConfigHelpers)

# An ns-3 outside the system's folders has to be found at run time too.
set_target_properties(queue-predictor ${qp_programs} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

install(TARGETS queue-predictor EXPORT queue-predictor-targets LIBRARY DESTINATION lib)
install(TARGETS ${qp_programs} RUNTIME DESTINATION bin)
if(TARGET queue-predictor-watch)
  set_target_properties(
    qp-watch-agent PROPERTIES INSTALL_RPATH "$ORIGIN/.." INSTALL_RPATH_USE_LINK_PATH ON
  )
  install(TARGETS qp-watch-hook qp-watch-agent LIBRARY DESTINATION lib/queue-predictor)
endif()
install(FILES ${qp_headers} ${qp_flat}/queue-predictor-module.h DESTINATION include/ns3)

set(qp_package_dir lib/cmake/queue-predictor)
install(EXPORT queue-predictor-targets NAMESPACE ns3:: DESTINATION ${qp_package_dir})
write_basic_package_version_file(
  queue-predictor-config-version.cmake COMPATIBILITY AnyNewerVersion
)
configure_file(cmake/queue-predictor-config.cmake.in queue-predictor-config.cmake @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/queue-predictor-config.cmake
              ${PROJECT_BINARY_DIR}/queue-predictor-config-version.cmake
        DESTINATION ${qp_package_dir}
)

# ns-3's libraries are named here and not through Requires, because the .pc files of Debian's
# ns-3 carry a stray "-I/usr;" that ends a shell command.
set(qp_pc_libs)
foreach(target ${qp_ns3_targets})
  get_target_property(library ${target} LOCATION)
  string(APPEND qp_pc_libs " ${library}")
endforeach()
get_filename_component(qp_ns3_folder ${library} DIRECTORY)
if(NOT qp_ns3_folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
  string(APPEND qp_pc_libs " -Wl,-rpath,${qp_ns3_folder}")
endif()
# C++17 is the compilers' default, and naming it would overrule a script's own choice.
if(qp_standard GREATER 17)
  set(qp_pc_standard " -std=c++${qp_standard}")
endif()
get_target_property(qp_ns3_includes ${qp_ns3_prefix}core INTERFACE_INCLUDE_DIRECTORIES)
list(GET qp_ns3_includes 0 qp_ns3_include)
configure_file(cmake/ns3-queue-predictor.pc.in ns3-queue-predictor.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/ns3-queue-predictor.pc DESTINATION lib/pkgconfig)

if(qp_top_level)
  install(FILES LICENSE DESTINATION share/doc/queue-predictor RENAME copyright)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The queue-predictor developers")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # What a script needs to compile; Debian's ns-3 package files refer to the last four.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
      "libns3-dev (>= ${ns3_VERSION}), libgsl-dev, ns3, libxml2-dev, libsqlite3-dev, libpython3-dev"
  )
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gnuplot-nox | gnuplot, parallel")
  include(CPack)
endif()
