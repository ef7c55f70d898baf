# Runs steel_plate.prm, and holds the results against the closed form that it states.
execute_process(COMMAND ${PROGRAM} steel_plate.prm --output steel_plate RESULT_VARIABLE status)
file(READ steel_plate/summary.json summary)
foreach(key lower_bound upper_bound collapse_factor)
  string(REGEX MATCH "\"${key}\": ([0-9.]+)" found "${summary}")
  set(${key} ${CMAKE_MATCH_1})
endforeach()
if(NOT (status EQUAL 0 AND lower_bound GREATER 2.498 AND lower_bound LESS_EQUAL 2.5
    AND upper_bound GREATER_EQUAL 2.5 AND upper_bound LESS 2.502
    AND collapse_factor GREATER 2.498 AND collapse_factor LESS 2.502))
  message(FATAL_ERROR "expected 2.5, but found ${lower_bound} to ${upper_bound} and a plateau at ${collapse_factor}")
endif()
