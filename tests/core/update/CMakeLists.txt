negpath_test(update_test
  SOURCES agreement_test.cc edit_text_test.cc editor_test.cc repair_test.cc
  PRIVATE negpath::certify negpath::models negpath::update)
