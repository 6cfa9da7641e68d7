from arma_lab.server import visit, workers

workers.SMALL_FILES.warm_up()
workers.SLOW.warm_up()
visit.show()
