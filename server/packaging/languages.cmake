# Reads the list of languages, for the files that are made from templates:
#   LANGUAGE_IDS      one two three
#   LANGUAGE_CHOICES  one, two or three
#   LANGUAGE_NAMES    One, Two and Three
set(rows_file ${PROJECT_SOURCE_DIR}/core/registry/language_rows.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${rows_file})

set(row "^LANGUAGE\\(([a-z0-9_]+), \"([^\"]+)\"\\).*")
file(STRINGS ${rows_file} rows REGEX "^LANGUAGE" ENCODING UTF-8)
list(TRANSFORM rows REPLACE "${row}" "\\1" OUTPUT_VARIABLE ids)
list(TRANSFORM rows REPLACE "${row}" "\\2" OUTPUT_VARIABLE names)
if(ids MATCHES "LANGUAGE")
  message(FATAL_ERROR "${rows_file}: each row must read LANGUAGE(id, \"Name\")")
endif()

function(join_as_prose result conjunction)
  list(POP_BACK ARGN last)
  list(JOIN ARGN ", " others)
  set(${result} "${others} ${conjunction} ${last}" PARENT_SCOPE)
endfunction()

list(JOIN ids " " LANGUAGE_IDS)
join_as_prose(LANGUAGE_CHOICES or ${ids})
join_as_prose(LANGUAGE_NAMES and ${names})
