# A libFuzzer program for each file format and each other parser. docs/formats.md has the commands.
option(CB_FUZZ "Build the fuzz targets (needs clang)" OFF)
if(NOT CB_FUZZ)
  return()
endif()

target_compile_options(cb_corpus PRIVATE -fsanitize=fuzzer-no-link)
add_custom_target(fuzzers)

function(cb_fuzzer name source)
  add_executable(fuzz-${name} ${source})
  target_compile_definitions(fuzz-${name} PRIVATE CB_FORMAT="${name}")
  target_link_libraries(fuzz-${name} PRIVATE cb_corpus -fsanitize=fuzzer)
  set_target_properties(fuzz-${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_dependencies(fuzzers fuzz-${name})
endfunction()

file(STRINGS ${PROJECT_SOURCE_DIR}/corpus/formats/formats.def formats REGEX "^FORMAT")
list(TRANSFORM formats REPLACE "FORMAT\\((.*)\\).*" "\\1")
foreach(format ${formats})
  cb_fuzzer(${format} reader.c)
endforeach()
cb_fuzzer(coefficients coefficients.c)
cb_fuzzer(suite suite.c)
