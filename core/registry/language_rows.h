// The list of languages: a new one adds a row here, and the first is the default.
//
// LANGUAGE(id, "Name") stands for the Language `language_id`, which its folder defines. Whoever
// includes this file defines the macro first. The build also reads the rows, for the completions,
// the man page and the package.
LANGUAGE(helena, "Helena")
LANGUAGE(xarpite, "Xarpite")
LANGUAGE(atomo, "Atomo")
LANGUAGE(hypermath, "HyperMath")
LANGUAGE(muse, "Muse")
