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

option(QP_PROGRAMS "Build the programs of queue-predictor" ON)
include(${CMAKE_CURRENT_LIST_DIR}/programs.cmake)
set(qp_program_folder ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/contrib/queue-predictor)

# build_exec makes a program known to "./ns3 run", with the release and the profile in the name of
# its file. A link gives it the plain name too, by which users and the other programs call it.
function(qp_program name source)
  build_exec(
    EXECNAME ${name}
    SOURCE_FILES ${source}
    LIBRARIES_TO_LINK qp-program-parts ${libqueue-predictor}
    EXECUTABLE_DIRECTORY_PATH ${qp_program_folder}
    IGNORE_PCH
  )
  get_target_property(file ${name} RUNTIME_OUTPUT_NAME)
  file(CREATE_LINK ${file} ${qp_program_folder}/${name} SYMBOLIC)
endfunction()

function(qp_add_programs_in_tree)
  if(QP_PROGRAMS AND (NS3_STATIC OR NS3_MONOLIB OR NOT UNIX))
    message(STATUS "queue-predictor: its programs need Unix and ns-3's usual shared libraries")
  elseif(QP_PROGRAMS)
    file(MAKE_DIRECTORY ${qp_program_folder})
    qp_add_programs(${libqueue-predictor} ${qp_program_folder} -ns${NS3_VER}${build_profile_suffix})
  endif()
endfunction()
