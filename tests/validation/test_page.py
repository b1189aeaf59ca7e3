from tests.validation.page import PAGE, text


def test_the_page_shows_todays_figures(built):
    assert PAGE.read_text("utf-8") == text(built), "run: python -m tests.validation.page"
