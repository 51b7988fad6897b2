# Downloads URL to FILE. The installer needs CMake in any case, and so needs neither curl nor wget.
file(DOWNLOAD "${URL}" "${FILE}" STATUS status TLS_VERIFY ON INACTIVITY_TIMEOUT 30 TIMEOUT 1800)
list(GET status 0 code)
list(GET status 1 cause)
if(NOT code EQUAL 0)
  string(REPLACE "\"" "" cause "${cause}")
  message(FATAL_ERROR " cause: ${cause}")
endif()
