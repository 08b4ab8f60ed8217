add_library(cb_exact STATIC blocks.c check.c choice.c fast.c field.c images.c integral.c kernels.c
            modulo.c oracle.c parallel.c plain.c plans.c refusal.c remainders.c small.c sparse.c)
cb_layer_headers(cb_exact)
target_link_libraries(cb_exact PUBLIC cb_problem PRIVATE Threads::Threads m)

# cb_kernels(VARIANT LANES FLAG...) compiles lanes/ for one instruction set.
function(cb_kernels variant lanes)
  set(target cb_lanes_${variant})
  add_library(${target} OBJECT lanes/eliminate.c lanes/krylov.c lanes/reduction.c lanes/table.c)
  cb_layer_headers(${target})
  target_link_libraries(${target} PRIVATE cb_problem)
  target_compile_definitions(${target} PRIVATE VARIANT=${variant} LANES=${lanes})
  target_compile_options(${target} PRIVATE ${ARGN})
  target_sources(cb_exact PRIVATE $<TARGET_OBJECTS:${target}>)
endfunction()

cb_kernels(portable 2)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  cb_kernels(avx2 4 -mavx2 -mfma)
  cb_kernels(avx512 8 -mavx512f -mfma)
  target_compile_definitions(cb_exact PRIVATE CB_X86_KERNELS)
endif()
