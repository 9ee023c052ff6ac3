import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import './styles/tokens.css';
import './styles/base.css';
import './styles/rows.css';
import './styles/table.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { connect } from './connection/connect.ts';
import { Workbench } from './state/workbench.ts';

mount(App, { target: document.getElementById('app')!, props: { workbench: new Workbench(connect()) } });
