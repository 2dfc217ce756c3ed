negpath_test(client_test SOURCES client_test.cc restarts_test.cc
             PRIVATE negpath::client negpath::wire)

# command_test(MODULE CLASS...) gives each class to CTest as Command.CLASS. They start servers as
# the system tests do, and use those tests' generated code.
function(command_test module)
  foreach(class IN LISTS ARGN)
    negpath_python_test(Command.${class} tests.client.${module}.${class})
  endforeach()
endfunction()

command_test(test_answers InProcess ThroughServer KnownAnswers Demo)
command_test(test_server Access Resources)
command_test(test_resuming BrokenLink LostReplies SilentLink)
command_test(test_update UpdateFile UpdateFileThroughServer UpdateStored)
command_test(test_usage Generate Usage)
command_test(test_verify Verify VerifyEveryKind)
command_test(test_questions Questions QuestionsThroughServer Detached Drawing ProgressBar)
command_test(test_samples SampleQuestions)
command_test(test_manual Help Manual)
command_test(test_quantum Quantum)
command_test(test_data RealFiles UploadedFiles)
command_test(test_refusals Refusals RefusedUploads)
