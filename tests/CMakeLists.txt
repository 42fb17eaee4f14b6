find_system_library(cmocka cmocka cmocka.h)

# A cmocka test takes a state that it rarely needs.
add_compile_options(-Wno-unused-parameter)
add_compile_definitions(TESTS_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")

# Every C file that is no test, fuzz target or benchmark is support for the tests.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
     support/*.c core/*.c protocol/*.c server/*.c)
set(support_sources ${sources})
list(FILTER support_sources EXCLUDE REGEX "_test\\.c$")
list(FILTER sources INCLUDE REGEX "_test\\.c$")
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC core library::cmocka)

# A test links to the layer that it mirrors, so a layer that reaches upward fails to link.
foreach(source ${sources})
  string(REGEX MATCH "^[a-z]+" layer ${source})
  string(REGEX REPLACE "\\.c$" "" name ${source})
  string(REPLACE "/" "_" name ${name})
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support ${layer})
  # These try Windows' paths on any system, with their own build of the code that knows them.
  if(name MATCHES "_windows_test$")
    target_sources(${name} PRIVATE ../core/base/path.c ../protocol/uri.c)
    target_compile_definitions(${name} PRIVATE LOGIC_LS_WINDOWS_PATHS)
  endif()
  add_test(NAME ${name} COMMAND ${name})
endforeach()
