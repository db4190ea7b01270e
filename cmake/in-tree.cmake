# SPDX-License-Identifier: GPL-2.0-or-later
# The build as contrib/queue-predictor of an ns-3 tree.
get_filename_component(qp_folder "${CMAKE_CURRENT_SOURCE_DIR}" NAME)
if(NOT qp_folder STREQUAL "queue-predictor")
  message(FATAL_ERROR "ns-3 names a module after its folder: rename ${qp_folder} to "
                      "queue-predictor and configure again."
  )
endif()

include(${CMAKE_CURRENT_LIST_DIR}/sources.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
file(STRINGS "${PROJECT_SOURCE_DIR}/VERSION" qp_ns3_version LIMIT_COUNT 1)
qp_check_ns3_version(${qp_ns3_version})

include_directories(SYSTEM ${qp_include_dirs})
add_compile_definitions(QP_NS3_MINOR=${qp_ns3_minor} QP_NS3_VERSION="${qp_ns3_version}")
set_source_files_properties(
  test/support/harness.cc PROPERTIES COMPILE_DEFINITIONS QP_TEST_DATA="${qp_root}/test/data"
)

# Call after build_lib, whose targets have had other names in other releases.
function(qp_group_in_tree)
  foreach(target queue-predictor libqueue-predictor libqueue-predictor-obj)
    if(TARGET ${target})
      qp_group_by_folder(${target} ${qp_sources})
    endif()
    if(TARGET ${target}-test)
      qp_group_by_folder(${target}-test ${qp_tests})
    endif()
  endforeach()
endfunction()
