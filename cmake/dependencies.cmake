# SPDX-License-Identifier: GPL-2.0-or-later
# Finds everything but ns-3, and sets qp_libraries and qp_include_dirs.
set(qp_libraries)
set(qp_include_dirs)
set(qp_missing)

# qp_need(<name> <Debian package> <header> [<library>...])
macro(qp_need name package header)
  set(qp_found TRUE)
  find_path(QP_${name}_INCLUDE_DIR ${header})
  if(QP_${name}_INCLUDE_DIR)
    list(APPEND qp_include_dirs ${QP_${name}_INCLUDE_DIR})
  else()
    set(qp_found FALSE)
  endif()
  foreach(library ${ARGN})
    find_library(QP_${library}_LIBRARY ${library})
    if(QP_${library}_LIBRARY)
      list(APPEND qp_libraries ${QP_${library}_LIBRARY})
    else()
      set(qp_found FALSE)
    endif()
  endforeach()
  if(NOT qp_found)
    list(APPEND qp_missing "${name} (Debian: ${package})")
  endif()
endmacro()

qp_need(GSL libgsl-dev gsl/gsl_errno.h gsl gslcblas)
qp_need(Boost.Math libboost-dev boost/math/special_functions/gamma.hpp)
qp_need(nlohmann-json nlohmann-json3-dev nlohmann/json.hpp)
qp_need(zlib zlib1g-dev zlib.h z)
qp_need(libpcap libpcap-dev pcap/pcap.h pcap)

if(qp_missing)
  list(JOIN qp_missing ", " qp_missing)
  message(FATAL_ERROR "queue-predictor needs ${qp_missing}. Install what is named, or add its "
                      "prefix to CMAKE_PREFIX_PATH, and configure again."
  )
endif()
list(REMOVE_DUPLICATES qp_include_dirs)

# Sets qp_ns3_minor from a version such as 3.37 or 3.48.1; 3-dev counts as the newest.
function(qp_check_ns3_version version)
  set(minor 48)
  if(version MATCHES "^3\\.([0-9]+)")
    set(minor ${CMAKE_MATCH_1})
  endif()
  if(minor LESS 37)
    message(FATAL_ERROR "queue-predictor does not support ns-${version} with CMake. Use ns-3.37 "
                        "to ns-3.48, or ns-3.35 with waf."
    )
  elseif(minor GREATER 48)
    message(WARNING "queue-predictor has not been tried with ns-${version}; 3.48 is the newest.")
  endif()
  set(qp_ns3_minor ${minor} PARENT_SCOPE)
endfunction()
