export default { appDirectory: 'src', prerender: ['/about'] };
