# What `cmake --install` puts in place.
include(GNUInstallDirs)
set(packaging ${CMAKE_CURRENT_LIST_DIR})
set(data ${CMAKE_INSTALL_DATADIR})

# The search path for libraries is linked in from the start: the blanks that CMake would otherwise
# leave for it in the built program make the loader search the working folder.
set_target_properties(logic-ls PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH_USE_LINK_PATH ON)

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
