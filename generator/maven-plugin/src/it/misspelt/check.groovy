assert new File(basedir, 'build.log').text.contains("core 2: unknown option 'inputWidht'; did you mean 'inputWidth'?")
assert !new File(basedir, 'target/generated-sources').exists()
