cmake_minimum_required(VERSION 3.18...3.31)
project(cyclofield LANGUAGES CXX)

option(CYCLOFIELD_WERROR "Treat compiler warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS cyclofield/kernel/src/*.cpp)

# One module per instruction set, so that the linker can never mix their inline functions. They
# are installed beside the package: a checkout in the working directory then still finds them.
function(add_variant name)
  nanobind_add_module(${name} NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
  target_include_directories(${name} PRIVATE cyclofield/kernel/src)
  target_compile_definitions(${name} PRIVATE VARIANT=${name})
  target_compile_options(${name} PRIVATE ${ARGN} -Wall -Wextra -Wshadow -Wno-psabi
                                         $<$<BOOL:${CYCLOFIELD_WERROR}>:-Werror>)
  target_link_libraries(${name} PRIVATE Threads::Threads)
  install(TARGETS ${name} LIBRARY DESTINATION _cyclofield_kernel)
endfunction()

add_variant(portable)

set(architecture "${CMAKE_SYSTEM_PROCESSOR}")
if(CMAKE_OSX_ARCHITECTURES)
  set(architecture "${CMAKE_OSX_ARCHITECTURES}")
endif()
if(architecture MATCHES "^(x86_64|amd64|AMD64)$")
  add_variant(avx2 -mavx2 -mfma)
  add_variant(avx512 -mavx512f -mavx512dq -mavx512vl -mfma)
endif()
