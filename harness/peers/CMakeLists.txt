# Other libraries as .so plug-ins, built only where they are installed. The program never links
# them. It finds them in peers/ beside itself, or by a path relative to its installed place.
set(destination ${CMAKE_INSTALL_LIBDIR}/charbench/peers)
file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR}
     ${CMAKE_INSTALL_FULL_LIBDIR}/charbench/peers)
target_compile_definitions(cb_harness PRIVATE CB_INSTALLED_PEERS="${from_program}")

# cb_peer(NAME COMPONENT [HEADER]) builds NAME.c; with a header, against libNAME if that is found.
function(cb_peer name component)
  if(ARGN)
    find_path(${name}_INCLUDE_DIR ${ARGN})
    find_library(${name}_LIBRARY ${name})
    if(NOT ${name}_INCLUDE_DIR OR NOT ${name}_LIBRARY)
      message(STATUS "Not building the peer ${name}: its library is not installed")
      return()
    endif()
  endif()
  set(target cb_peer_${name})
  add_library(${target} MODULE ${name}.c)
  cb_layer_headers(${target})
  target_include_directories(${target} SYSTEM PRIVATE ${${name}_INCLUDE_DIR})
  target_include_directories(${target} PRIVATE
                             $<TARGET_PROPERTY:cb_methods,INTERFACE_INCLUDE_DIRECTORIES>)
  target_link_libraries(${target} PRIVATE ${${name}_LIBRARY} PkgConfig::gmp)
  set_target_properties(${target} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/peers
                        INSTALL_RPATH_USE_LINK_PATH ON)
  add_dependencies(charbench ${target})
  install(TARGETS ${target} LIBRARY DESTINATION ${destination} COMPONENT ${component})
endfunction()

cb_peer(bare-faddeev yardstick)
cb_peer(flint peers flint/fmpq_mat.h)
cb_peer(pari peers pari/pari.h)
