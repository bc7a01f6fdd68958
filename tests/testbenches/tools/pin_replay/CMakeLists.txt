foreach(chip adv7282a adv7282a-m)
  add_test(NAME "the bare reference changes each pin of an ${chip} as often as the chip does"
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/compare.sh $<TARGET_FILE:advsim>
                   $<TARGET_FILE:pin_replay> ${chip})
endforeach()
