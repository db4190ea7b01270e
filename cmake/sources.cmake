# SPDX-License-Identifier: GPL-2.0-or-later
# The folders are the list of sources, here and in wscript. public-headers.txt names the headers
# that are installed; all others are private.
get_filename_component(qp_root "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)

function(qp_glob result)
  list(TRANSFORM ARGN PREPEND "${qp_root}/")
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE "${qp_root}" ${ARGN})
  set(${result} ${files} PARENT_SCOPE)
endfunction()

qp_glob(qp_sources model/*.cc helper/*.cc)
file(STRINGS ${qp_root}/cmake/public-headers.txt qp_headers)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${qp_root}/cmake/public-headers.txt)
qp_glob(qp_tests test/*.cc)
qp_glob(qp_examples examples/*.cc)

set(qp_ns3_modules core network internet point-to-point traffic-control applications)

option(QP_UNITY "Compile each folder as one file: faster from cold, slower after an edit" ON)

function(qp_group_by_folder target)
  if(QP_UNITY)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    foreach(source ${ARGN})
      get_filename_component(folder ${source} DIRECTORY)
      # Each translation unit parses ns-3's or Boost's headers anew, so a layer's topics share one.
      if(NOT folder MATCHES "/(network|waits|diagnosis)")
        string(REGEX REPLACE "^(model/[^/]+)/.*" "\\1" folder ${folder})
      endif()
      string(MAKE_C_IDENTIFIER ${folder} group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
  endif()
endfunction()
