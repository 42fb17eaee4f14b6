# What `cmake --install` puts in place. The component `libraries`, which is installed only on
# request, adds private copies of libuv and cJSON that make the result self-contained.
include(GNUInstallDirs)
set(packaging ${CMAKE_CURRENT_LIST_DIR})
set(private_libraries lib/logic-ls)
set(data ${CMAKE_INSTALL_DATADIR})

# Linked in from the start: the blanks that CMake would otherwise leave for it in the built program
# make the loader search the working folder.
file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR}
     ${CMAKE_INSTALL_PREFIX}/${private_libraries})
set_target_properties(logic-ls PROPERTIES INSTALL_RPATH "$ORIGIN/${to_libraries}"
                      BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH_USE_LINK_PATH ON)

include(${packaging}/languages.cmake)
foreach(file logic-ls.1 description.txt completions/logic-ls.bash completions/logic-ls.zsh
        completions/logic-ls.fish)
  configure_file(${packaging}/${file}.in ${file} @ONLY)
endforeach()
set(completions ${PROJECT_BINARY_DIR}/completions)

install(TARGETS logic-ls)
install(FILES ${PROJECT_BINARY_DIR}/logic-ls.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${completions}/logic-ls.bash
        DESTINATION ${data}/bash-completion/completions RENAME logic-ls)
install(FILES ${completions}/logic-ls.zsh
        DESTINATION ${data}/zsh/site-functions RENAME _logic-ls)
install(FILES ${completions}/logic-ls.fish DESTINATION ${data}/fish/vendor_completions.d)
install(FILES server/config/logic-ls.schema.json DESTINATION ${data}/logic-ls)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

# Each copy gets the name that the program asks for, such as libuv.so.1.
foreach(library ${LIBUV_LINK_LIBRARIES} ${CJSON_LINK_LIBRARIES})
  get_filename_component(file ${library} REALPATH)
  if(file MATCHES "/(lib(uv|cjson)\\.so\\.[0-9]+)[^/]*$")
    install(FILES ${file} DESTINATION ${private_libraries} RENAME ${CMAKE_MATCH_1}
            COMPONENT libraries EXCLUDE_FROM_ALL)
  endif()
endforeach()
