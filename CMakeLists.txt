cmake_minimum_required(VERSION 3.20)
project(sparqlens VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "Static analyzer for SPARQL")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

option(SPARQLENS_WERROR "Treat the compiler's warnings as errors" OFF)
option(SPARQLENS_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(SPARQLENS_FUZZ "Build tests/fuzz with libFuzzer; needs Clang" OFF)
option(SPARQLENS_UNITY "Compile the files of each folder together" ON)
option(BUILD_TESTING "Build the tests" ON)
set(SPARQLENS_PROFILE "" CACHE STRING "`generate` a profile, or `use` it with LTO; needs GCC")

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()
if(SPARQLENS_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=undefined)
  add_link_options(-fsanitize=address,undefined)
endif()
if(SPARQLENS_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
# A profile makes `log` 8% faster.
if(SPARQLENS_PROFILE STREQUAL "generate")
  add_compile_options(-O3 -fprofile-generate)
  add_link_options(-fprofile-generate)
elseif(SPARQLENS_PROFILE STREQUAL "use")
  add_compile_options(-O3 -fprofile-use -fprofile-correction -Wno-missing-profile)
  set(CMAKE_INTERPROCEDURAL_OPTIMIZATION ON)
endif()

find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)

function(sparqlens_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
  # GCC takes a file that is compiled together with others for a header.
  if(SPARQLENS_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
  endif()
  if(SPARQLENS_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# The files of one folder are compiled together, so that they read their headers once.
function(sparqlens_sources target)
  target_sources(${target} PRIVATE ${ARGN})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${SPARQLENS_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source ${ARGN})
    get_filename_component(folder ${source} DIRECTORY)
    get_filename_component(folder ${folder} NAME)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()

# The calling folder becomes the library sparqlens_<name>, on top of the libraries given.
function(sparqlens_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/(main\\.cpp|packaging/[^/]*)$")
  add_library(sparqlens_${name} STATIC)
  sparqlens_sources(sparqlens_${name} ${sources})
  target_include_directories(sparqlens_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(sparqlens_${name} PUBLIC ${ARGN})
  sparqlens_warnings(sparqlens_${name})
endfunction()

# A layer includes only those before it.
foreach(layer grammar analyzer/text analyzer/platform analyzer/rdf analyzer/algebra analyzer/syntax
    analyzer/data analyzer/eval analyzer/web analyzer/smt analyzer/analysis rules analyzer/sources
    analyzer/engine analyzer/project analyzer/report analyzer/logs analyzer/lsp analyzer/cli)
  add_subdirectory(${layer})
endforeach()

# The inner loops of a replay: a log takes 3% less time. At -O3, GCC 12 sees overlaps in std::string
# that are not there.
if(SPARQLENS_UNITY AND NOT SPARQLENS_SANITIZE AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  foreach(layer text rdf eval)
    target_compile_options(sparqlens_${layer} PRIVATE
      "$<$<CONFIG:Release>:-O3;--param=inline-unit-growth=200;-Wno-restrict>")
  endforeach()
endif()

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
