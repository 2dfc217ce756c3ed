# The check_ modules need more tools than these do, and scripts/check-deploy.sh runs them.
foreach(module alerts dashboard server)
  negpath_python_test(Deploy.${module} tests.deploy.test_${module})
endforeach()
