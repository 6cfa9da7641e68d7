from arma_lab.server import start_page

start_page.show()
