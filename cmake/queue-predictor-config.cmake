# SPDX-License-Identifier: GPL-2.0-or-later
include(CMakeFindDependencyMacro)
find_dependency(ns3 CONFIG)
include(${CMAKE_CURRENT_LIST_DIR}/queue-predictor-targets.cmake)
