# SPDX-License-Identifier: GPL-2.0-or-later
# The build against an installed ns-3.
include(${CMAKE_CURRENT_LIST_DIR}/sources.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${qp_root}" qp_top_level)
option(QP_PROGRAMS "Build the programs" ${qp_top_level})
option(QP_EXAMPLES "Build the examples" OFF)
option(QP_TESTS "Build the test runner" OFF)
option(QP_BENCHMARKS "Build the benchmarks and studies" OFF)
option(QP_WERROR "Treat warnings as errors" OFF)
option(QP_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

if(qp_top_level AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

find_package(ns3 CONFIG QUIET)
if(NOT ns3_FOUND)
  message(FATAL_ERROR "queue-predictor needs an installed ns-3 (Debian: libns3-dev). Install it, "
                      "add its prefix to CMAKE_PREFIX_PATH, or clone this module into the "
                      "contrib folder of an ns-3 tree."
  )
endif()
qp_check_ns3_version(${ns3_VERSION})

# The targets were named ns3::libcore before they became ns3::core.
set(qp_ns3_prefix ns3::lib)
if(NOT TARGET ns3::libcore)
  set(qp_ns3_prefix ns3::)
endif()
list(TRANSFORM qp_ns3_modules PREPEND ${qp_ns3_prefix} OUTPUT_VARIABLE qp_ns3_targets)

set(qp_standard 17)
if(qp_ns3_minor GREATER 45)
  set(qp_standard 23)
elseif(qp_ns3_minor GREATER 40)
  set(qp_standard 20)
endif()

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
add_compile_options(-Wall -Wextra $<$<BOOL:${QP_WERROR}>:-Werror>)
if(qp_standard GREATER 17 AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # From C++20 on, g++ 12 sees overlapping copies in plain joins of strings. ns-3 turns this off too.
  add_compile_options(-Wno-restrict)
endif()
add_compile_definitions(QP_NS3_MINOR=${qp_ns3_minor} QP_NS3_VERSION="${ns3_VERSION}")
include_directories(SYSTEM ${qp_include_dirs})
if(QP_SANITIZE)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  # ns-3's Time shifts negative numbers, which compilers define and C++20 allows.
  add_compile_options(-fno-sanitize=shift-base)
  add_link_options(-fsanitize=address,undefined)
endif()

# ns-3 includes every header from one flat ns3 folder, so the build gets such a folder too.
set(qp_flat ${PROJECT_BINARY_DIR}/include/ns3)
set(qp_module_header "#ifndef QUEUE_PREDICTOR_MODULE_H\n#define QUEUE_PREDICTOR_MODULE_H\n")
file(MAKE_DIRECTORY ${qp_flat})
foreach(header ${qp_headers})
  get_filename_component(name ${header} NAME)
  file(CREATE_LINK ${qp_root}/${header} ${qp_flat}/${name} SYMBOLIC)
  string(APPEND qp_module_header "#include \"ns3/${name}\"\n")
endforeach()
file(CONFIGURE OUTPUT ${qp_flat}/queue-predictor-module.h CONTENT "${qp_module_header}#endif\n")

add_library(queue-predictor SHARED ${qp_sources})
add_library(ns3::queue-predictor ALIAS queue-predictor)
qp_group_by_folder(queue-predictor ${qp_sources})
set_target_properties(queue-predictor PROPERTIES OUTPUT_NAME ns3-queue-predictor SOVERSION 0)
target_compile_features(queue-predictor PUBLIC cxx_std_${qp_standard})
target_compile_options(queue-predictor PRIVATE -fno-semantic-interposition -fno-math-errno)
target_include_directories(
  queue-predictor PUBLIC $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include> $<INSTALL_INTERFACE:include>
)
target_link_libraries(queue-predictor PUBLIC ${qp_ns3_targets} PRIVATE ${qp_libraries})

function(qp_executable name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE queue-predictor)
endfunction()

function(qp_program name source)
  qp_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE qp-program-parts)
  set_target_properties(${name} PROPERTIES INSTALL_RPATH "$ORIGIN/../lib")
endfunction()

set(qp_programs)
if(QP_PROGRAMS)
  include(${CMAKE_CURRENT_LIST_DIR}/programs.cmake)
  qp_add_programs(queue-predictor ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/queue-predictor "")
endif()

if(QP_EXAMPLES)
  foreach(source ${qp_examples})
    get_filename_component(name ${source} NAME_WE)
    qp_executable(${name} ${source})
  endforeach()
endif()

if(QP_TESTS)
  qp_executable(queue-predictor-test-runner utils/test-runner.cc ${qp_tests})
  qp_group_by_folder(queue-predictor-test-runner ${qp_tests})
  target_compile_options(queue-predictor-test-runner PRIVATE -Og)
  set_source_files_properties(
    test/support/harness.cc PROPERTIES COMPILE_DEFINITIONS QP_TEST_DATA="${qp_root}/test/data"
  )
  target_link_libraries(queue-predictor-test-runner PRIVATE ${qp_libraries})
  if(TARGET ${qp_ns3_prefix}csma AND TARGET ${qp_ns3_prefix}bridge)
    target_link_libraries(queue-predictor-test-runner PRIVATE ${qp_ns3_prefix}csma ${qp_ns3_prefix}bridge)
    target_compile_definitions(queue-predictor-test-runner PRIVATE QP_TEST_LANS)
  endif()
endif()

if(QP_TESTS AND TARGET queue-predictor-watch)
  # A script that knows nothing of this module. It links few of ns-3's, so that the rest come late.
  add_executable(qp-plain-script utils/test-script.cc)
  target_compile_options(qp-plain-script PRIVATE -O0)
  target_compile_features(qp-plain-script PRIVATE cxx_std_${qp_standard})
  target_link_libraries(qp-plain-script PRIVATE ${qp_ns3_prefix}point-to-point)
endif()

if(QP_BENCHMARKS)
  qp_glob(qp_benchmarks utils/benchmarks/*.cc)
  qp_executable(queue-predictor-benchmark ${qp_benchmarks})
  qp_group_by_folder(queue-predictor-benchmark ${qp_benchmarks})
  target_link_libraries(
    queue-predictor-benchmark
    PRIVATE qp-program-parts ${qp_libraries} ${qp_ns3_prefix}flow-monitor ${qp_ns3_prefix}csma
  )
endif()

include(${CMAKE_CURRENT_LIST_DIR}/install.cmake)
