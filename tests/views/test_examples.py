def test_expected_output_is_copied_with_its_program_but_is_not_listed(cli, tmp_path):
    listed = cli("examples").out
    assert ".out" not in listed and "first-lesson.ipynb  " in listed
    assert cli("examples", "silf/hanoi").out.startswith("// The towers of Hanoi")
    cli("examples", "silf", "--copy", tmp_path)
    assert (tmp_path / "silf" / "hanoi.in").exists()
