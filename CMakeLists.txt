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
if(SPARQLENS_PROFILE STREQUAL "generate")
  add_compile_options(-fprofile-generate)
  add_link_options(-fprofile-generate)
elseif(SPARQLENS_PROFILE STREQUAL "use")
  # What the training never ran is optimized as usual, and not for size.
  add_compile_options(-fprofile-use -fprofile-partial-training -Wno-missing-profile)
  set(CMAKE_INTERPROCEDURAL_OPTIMIZATION ON)
endif()

find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)

function(sparqlens_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
  if(SPARQLENS_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# The calling folder becomes the library sparqlens_<name>, on top of the libraries given.
function(sparqlens_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(sparqlens_${name} STATIC ${sources})
  target_include_directories(sparqlens_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(sparqlens_${name} PUBLIC ${ARGN})
  sparqlens_warnings(sparqlens_${name})
endfunction()

# A layer includes only those before it.
foreach(layer grammar analyzer/text analyzer/rdf analyzer/algebra analyzer/syntax analyzer/eval
    analyzer/web analyzer/smt analyzer/analysis rules analyzer/sources analyzer/project
    analyzer/report analyzer/logs analyzer/lsp analyzer/cli)
  add_subdirectory(${layer})
endforeach()

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
