<h1>Zester</h1>
