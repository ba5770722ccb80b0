# Debian's own Python is the one that has python3-jsonschema.
find_program(SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  string(REPLACE test_ cli_ name ${name})
  add_test(NAME ${name} COMMAND ${SYSTEM_PYTHON} ${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT
    "SPARQLENS=$<TARGET_FILE:sparqlens>;SPARQLENS_SANITIZE=${SPARQLENS_SANITIZE}")
endforeach()
