# SPDX-License-Identifier: GPL-2.0-or-later
# The programs, for the standalone build and for an ns-3 tree.

# utils/programs/NAME.cc becomes queue-predictor-NAME; the folders beside it hold what they share.
# Each is made by qp_program(<name> <source>), which the caller defines. Sets qp_programs.
function(qp_add_programs module watch_folder watch_suffix)
  qp_glob(sources utils/programs/*.cc)
  if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
    list(FILTER sources EXCLUDE REGEX "^utils/programs/watch")
  endif()
  set(parts ${sources})
  list(FILTER parts INCLUDE REGEX "^utils/programs/.*/")
  list(REMOVE_ITEM sources ${parts})
  add_library(qp-program-parts STATIC ${parts})
  qp_group_by_folder(qp-program-parts ${parts})
  # An ns-3 tree would put it in a folder that its build profiles share.
  set_target_properties(
    qp-program-parts PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}
  )
  find_package(Threads REQUIRED)
  target_link_libraries(qp-program-parts PUBLIC ${module} Threads::Threads ${CMAKE_DL_LIBS})

  set(programs)
  foreach(source ${sources})
    get_filename_component(name ${source} NAME_WE)
    qp_program(queue-predictor-${name} ${source})
    list(APPEND programs queue-predictor-${name})
  endforeach()
  set(qp_programs ${programs} PARENT_SCOPE)
  if(TARGET queue-predictor-watch)
    qp_add_watch_libraries(${module} "${watch_folder}" "${watch_suffix}")
  endif()
endfunction()

# What queue-predictor-watch loads into a program.
function(qp_add_watch_libraries module folder suffix)
  foreach(part hook agent)
    add_library(qp-watch-${part} MODULE utils/preload/${part}.cc)
    set_target_properties(
      qp-watch-${part} PROPERTIES PREFIX "" OUTPUT_NAME watch-${part}${suffix}
                                  LIBRARY_OUTPUT_DIRECTORY ${folder}
    )
    string(TOUPPER ${part} macro)
    target_compile_definitions(
      queue-predictor-watch PRIVATE QP_WATCH_${macro}="watch-${part}${suffix}.so"
    )
    add_dependencies(queue-predictor-watch qp-watch-${part})
  endforeach()
  target_link_libraries(qp-watch-agent PRIVATE ${module})

  # The hook gets into shells and interpreters too, so it must bring no runtime of its own.
  set_target_properties(qp-watch-hook PROPERTIES CXX_VISIBILITY_PRESET hidden)
  target_compile_options(qp-watch-hook PRIVATE -fno-sanitize=all)
  target_link_options(qp-watch-hook PRIVATE -fno-sanitize=all LINKER:--as-needed)
  target_link_libraries(qp-watch-hook PRIVATE ${CMAKE_DL_LIBS})
endfunction()
