# SPDX-License-Identifier: GPL-2.0-or-later
if(COMMAND build_lib)
  include(cmake/in-tree.cmake)
  # ns-3 reads the modules that this one needs from the text of this file.
  build_lib(
    LIBNAME queue-predictor
    SOURCE_FILES ${qp_sources}
    HEADER_FILES ${qp_headers}
    LIBRARIES_TO_LINK
      ${libapplications}
      ${libinternet}
      ${libpoint-to-point}
      ${libtraffic-control}
      ${qp_libraries}
    TEST_SOURCES ${qp_tests}
  )
  qp_group_in_tree()
  qp_add_programs_in_tree()
else()
  cmake_minimum_required(VERSION 3.20)
  file(STRINGS model/common/ns3-version.h qp_version REGEX "MODULE_VERSION")
  string(REGEX MATCH "[0-9.]+" qp_version "${qp_version}")
  project(
    queue-predictor
    VERSION ${qp_version}
    DESCRIPTION "Queueing theory checked against ns-3 links during the run"
    LANGUAGES CXX
  )
  include(cmake/standalone.cmake)
endif()
