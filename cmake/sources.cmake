# SPDX-License-Identifier: GPL-2.0-or-later
# The folders are the list of sources, here and in wscript. A header is public unless it is in a
# folder named detail.
get_filename_component(qp_root "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)

function(qp_glob result)
  list(TRANSFORM ARGN PREPEND "${qp_root}/")
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE "${qp_root}" ${ARGN})
  set(${result} ${files} PARENT_SCOPE)
endfunction()

qp_glob(qp_sources model/*.cc helper/*.cc)
qp_glob(qp_headers model/*.h helper/*.h)
list(FILTER qp_headers EXCLUDE REGEX "/detail/")
qp_glob(qp_tests test/*.cc)
qp_glob(qp_examples examples/*.cc)

set(qp_ns3_modules core network internet point-to-point traffic-control applications)
