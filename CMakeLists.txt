cmake_minimum_required(VERSION 3.18)
project(logic-ls VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Language server and linter for the boolean logic of scripts")

option(LOGIC_LS_TESTS "Build the tests, which need cmocka" OFF)
option(LOGIC_LS_FUZZ "Build the libFuzzer targets, which need Clang" OFF)
option(LOGIC_LS_WERROR "Treat warnings as errors" OFF)
option(LOGIC_LS_STATIC "Link the C library and the compiler's runtime statically" OFF)
set(LOGIC_LS_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(MSVC)
  message(FATAL_ERROR "logic-ls needs GCC or Clang. On Windows, use MinGW-w64: "
                      "see docs/guides/install.md.")
endif()
include(server/packaging/libraries.cmake)

include_directories(${PROJECT_SOURCE_DIR})
add_compile_definitions(LOGIC_LS_VERSION="${PROJECT_VERSION}")
if(WIN32)
  set(other_system posix)
  add_compile_definitions(WIN32_LEAN_AND_MEAN NOGDI NOUSER __USE_MINGW_ANSI_STDIO=1)
  add_link_options(-Wl,--stack,0x800000) # Every thread gets the 8 MB that are usual on Unix.
else()
  set(other_system windows)
  add_compile_definitions(_XOPEN_SOURCE=700 $<$<PLATFORM_ID:Darwin>:_DARWIN_C_SOURCE>)
endif()
# ARM would otherwise compute other results than x86.
add_compile_options(-fsigned-char -ffp-contract=off)
if(LOGIC_LS_STATIC)
  add_compile_definitions(LOGIC_LS_STATIC)
  add_link_options($<IF:$<PLATFORM_ID:Linux>,-static-pie,-static>) # PIE keeps addresses random.
endif()
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes
                    -Wvla -Wformat=2 -Wno-missing-field-initializers -Wno-overlength-strings)
if(LOGIC_LS_WERROR)
  add_compile_options(-Werror)
endif()
if(LOGIC_LS_SANITIZE)
  add_compile_options(-fsanitize=${LOGIC_LS_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${LOGIC_LS_SANITIZE})
endif()
if(LOGIC_LS_SANITIZE MATCHES "address")
  add_compile_definitions(LOGIC_LS_CHECKED_ARENA)
endif()
if(LOGIC_LS_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Each layer is a library that links only to the layers below it.
function(add_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.c)
  list(FILTER sources EXCLUDE REGEX "/server/(main|system/platform_${other_system}[a-z_]*)\\.c$")
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PUBLIC ${ARGN})
endfunction()

add_layer(core m)
add_layer(protocol core library::cjson)
add_layer(server protocol library::uv)

add_executable(logic-ls server/main.c)
target_link_libraries(logic-ls PRIVATE server)

include(server/packaging/install.cmake OPTIONAL)

if(LOGIC_LS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(LOGIC_LS_TESTS OR WIN32)
  add_executable(relay EXCLUDE_FROM_ALL tests/platforms/relay.c)
  target_link_libraries(relay PRIVATE server)
endif()
if(LOGIC_LS_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
