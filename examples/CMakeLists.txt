# SPDX-License-Identifier: GPL-2.0-or-later
# Used in an ns-3 tree; the standalone build finds the examples by itself.
file(GLOB qp_example_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cc)
foreach(qp_example_source ${qp_example_sources})
  get_filename_component(qp_example ${qp_example_source} NAME_WE)
  build_lib_example(
    NAME ${qp_example}
    SOURCE_FILES ${qp_example_source}
    LIBRARIES_TO_LINK ${libapplications} ${libinternet} ${libpoint-to-point} ${libtraffic-control}
  )
endforeach()
