file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC sparqlens_syntax)
set_source_files_properties(support/paths.cpp PROPERTIES COMPILE_DEFINITIONS
  "SPARQLENS_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";SPARQLENS_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")
# Tests spend their time in the libraries, so optimising them only slows the build.
target_compile_options(test_support PUBLIC -O0)

# The calling folder's *.cpp become the program and the CTest entry test_<name>.
function(sparqlens_test name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE test_support ${ARGN})
  add_test(NAME ${name} COMMAND test_${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite ${suites})
  get_filename_component(folder ${suite} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
