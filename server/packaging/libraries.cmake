# Defines the targets library::uv and library::cjson. They are the installed libraries, from the
# system, Homebrew or vcpkg, unless LOGIC_LS_LIBRARY_SOURCES names their sources.
set(LOGIC_LS_LIBRARY_SOURCES "" CACHE PATH "A folder with the sources libuv/ and cjson/ to link in")

find_package(PkgConfig QUIET)

# Defines library::NAME. Where there is a pkg-config, it says where to look first.
function(find_system_library name module header)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(${module} QUIET ${module})
  endif()
  find_path(${name}_HEADERS ${header} HINTS ${${module}_INCLUDE_DIRS} PATH_SUFFIXES ${name})
  find_library(${name}_LIBRARY NAMES ${name} lib${name} ${name}_a HINTS ${${module}_LIBRARY_DIRS})
  if(NOT ${name}_HEADERS OR NOT ${name}_LIBRARY)
    message(FATAL_ERROR "${module} was not found. Install it, or add its folder to "
                        "CMAKE_PREFIX_PATH: see docs/guides/install.md.")
  endif()
  add_library(library::${name} INTERFACE IMPORTED GLOBAL)
  target_include_directories(library::${name} INTERFACE ${${name}_HEADERS})
  target_link_libraries(library::${name} INTERFACE ${${name}_LIBRARY} ${ARGN})
endfunction()

if(WIN32)
  add_compile_definitions(CJSON_HIDE_SYMBOLS) # Or cJSON.h would export its functions from us.
  set(system_libraries advapi32 dbghelp iphlpapi ole32 psapi shell32 user32 userenv ws2_32)
else()
  find_package(Threads REQUIRED)
  set(system_libraries Threads::Threads ${CMAKE_DL_LIBS})
endif()

if(LOGIC_LS_LIBRARY_SOURCES)
  add_subdirectory(${LOGIC_LS_LIBRARY_SOURCES}/libuv libuv EXCLUDE_FROM_ALL)
  add_library(library::uv INTERFACE IMPORTED)
  target_include_directories(library::uv INTERFACE ${LOGIC_LS_LIBRARY_SOURCES}/libuv/include)
  target_link_libraries(library::uv INTERFACE uv_a ${system_libraries})

  add_library(cjson STATIC ${LOGIC_LS_LIBRARY_SOURCES}/cjson/cJSON.c)
  target_include_directories(cjson SYSTEM INTERFACE ${LOGIC_LS_LIBRARY_SOURCES}/cjson)
  add_library(library::cjson ALIAS cjson)
else()
  find_system_library(uv libuv uv.h ${system_libraries})
  find_system_library(cjson libcjson cJSON.h)
endif()
