# Gives propgram::propgram. The library is shared, and so there is no other package to find.
include("${CMAKE_CURRENT_LIST_DIR}/propgram-targets.cmake")
