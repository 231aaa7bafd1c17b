def log = new File(basedir, 'build.log').text
['ofdm_fft', 'uplink_dft', 'range_fft'].each { name ->
    def folder = new File(basedir, "target/generated-sources/fftloom/$name")
    def report = new File(basedir, "target/fftloom-reports/TEST-${name}.xml")
    assert report.text.contains('tests="1" failures="0"')
    assert log.count("PASS $name on icarus") == 1
    // The second build left every file as the first one wrote it, before the report.
    assert log.contains("$name is up to date")
    folder.eachFileRecurse { file -> assert file.lastModified() < report.lastModified() }
}
assert new File(basedir, 'target/generated-sources/fftloom/ofdm_fft/core.json').text.contains('"inputWidth": 12')
assert log.contains('Tests are skipped.')
assert log.contains('fftloom:generate') && log.contains('reportsDirectory')
